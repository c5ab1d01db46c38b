if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal commentstring=//\ %s iskeyword+=39
" :make verifies the file and fills the quickfix list.
setlocal makeprg=purse\ verify\ %:S errorformat=%f:%l:%c:\ %t%*[a-z]:\ %m

let b:undo_ftplugin = 'setlocal commentstring< iskeyword< makeprg< errorformat<'
