autocmd BufNewFile,BufRead *.phl setfiletype phl
autocmd BufNewFile,BufRead *.pgcl setfiletype pgcl
