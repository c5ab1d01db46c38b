" pGCL, as Purse reads it.
if exists('b:current_syntax')
  finish
endif

syntax keyword pgclType nat bool const
syntax keyword pgclKeyword if else while skip not
syntax keyword pgclBoolean true false
syntax keyword pgclEffect tick unif
syntax match pgclNumber /\<\d\+\%(\.\d\+\)\=\>\|\\infty/
syntax match pgclComment "\%(//\|#\).*" contains=pgclClaim
syntax match pgclClaim /ARGS:.*/ contained

highlight default link pgclType Type
highlight default link pgclKeyword Keyword
highlight default link pgclBoolean Boolean
highlight default link pgclEffect Special
highlight default link pgclNumber Number
highlight default link pgclComment Comment
highlight default link pgclClaim PreProc

let b:current_syntax = 'pgcl'
