" Makes :make verify the buffer's file and fill the quickfix list.
function! purse#SetUpMake() abort
  setlocal makeprg=purse\ verify\ %:S errorformat=%f:%l:%c:\ %t%*[a-z]:\ %m
  augroup purse_columns
    autocmd!
    autocmd QuickFixCmdPost make call s:ConvertColumns(function('getqflist'), function('setqflist'))
    autocmd QuickFixCmdPost lmake call s:ConvertColumns(function('getloclist', [0]), function('setloclist', [0]))
  augroup END
endfunction

" Purse counts characters. Vim's %c counts bytes, and its %v screen cells, of which a tab takes several.
function! s:ConvertColumns(get, set) abort
  if &makeprg !~# 'purse'
    return
  endif
  let items = a:get()
  for item in filter(copy(items), 'v:val.valid && v:val.bufnr > 0 && v:val.col > 1')
    call bufload(item.bufnr)
    let line = get(getbufline(item.bufnr, item.lnum), 0, '')
    let item.col = max([byteidxcomp(line, item.col - 1) + 1, item.col])
  endfor
  call a:set([], 'r', {'items': items})
endfunction
