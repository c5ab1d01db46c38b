" Purse's language: ProbHeapLang with contracts.
if exists('b:current_syntax')
  finish
endif

syntax keyword phlDeclaration def logic pred lemma nextgroup=phlName skipwhite
syntax keyword phlDeclaration type costs import
syntax keyword phlClause requires ensures invariant decreases ghost
syntax keyword phlKeyword let in if then else fun rec match with end while for do done of div mod
syntax keyword phlBoolean true false
syntax keyword phlType int real bool unit list ref ghost_ref
syntax keyword phlEffect tick Tick Flip ChooseUniform ChooseWeighted ChooseRange ChooseAny
syntax keyword phlEffect alloc AllocN array Free Xchg FAA CmpXchg Fork atomic
syntax keyword phlGhost assert budget unfold share shared part hidden witness ghost_set result
syntax keyword phlBuiltin Fst Snd Inl Inr not min max abs floor ceil len
syntax keyword phlBuiltin ln log log2 sqrt harmonic sum count forall exists
" `fold` is an argument of :syntax keyword, so it needs a pattern.
syntax match phlGhost /\<fold\>/
syntax match phlName /\k\+/ contained
syntax match phlBinder /?\k\+/
syntax match phlNumber /\<\d\+\%(\.\d\+\)\=\%([eE][-+]\=\d\+\)\=\>/
syntax match phlOperator /|->\*\=\|\*\*\|==>\|:=\|<-\|;;\|=>/
syntax match phlPotential /\$?\=/
syntax match phlComment "//.*" contains=@Spell
syntax region phlComment start="/\*" end="\*/" contains=@Spell

highlight default link phlDeclaration Keyword
highlight default link phlKeyword Keyword
highlight default link phlClause PreProc
highlight default link phlGhost PreProc
highlight default link phlBoolean Boolean
highlight default link phlType Type
highlight default link phlEffect Special
highlight default link phlPotential Special
highlight default link phlBuiltin Function
highlight default link phlName Function
highlight default link phlBinder Identifier
highlight default link phlNumber Number
highlight default link phlOperator Operator
highlight default link phlComment Comment

let b:current_syntax = 'phl'
