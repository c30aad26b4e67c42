filetype plugin on
packadd ale
let g:ale_lsp_show_message_severity = 'information'

augroup tunelens
  autocmd!
  autocmd BufRead,BufNewFile stune{,.current,.bak,.old,.orig,.new,.save,.[0-9]*},*.stune set filetype=stune
  autocmd BufRead,BufNewFile [Mm]tune{,.current,.bak,.old,.orig,.new,.save,.[0-9]*},*.mtune set filetype=mtune
  autocmd BufRead,BufNewFile */mtune.d/*,*/sysgen/mtune/*,*/mtune/[^./]\+ set filetype=mtune
  autocmd BufRead,BufNewFile Autotune,*/autotune.d/* set filetype=autotune
  autocmd BufRead,BufNewFile Dtune,*/dtune.d/* set filetype=dtune
  autocmd BufRead,BufNewFile checkinstall,{pre,post}{install,remove} setfiletype sh
  autocmd FileType stune,mtune,autotune,dtune setlocal noautoindent omnifunc=ale#completion#OmniFunc
augroup END

for s:type in ['stune', 'mtune', 'autotune', 'dtune', 'sh']
  call ale#linter#Define(s:type, {
  \ 'name': 'tunelens', 'lsp': 'stdio', 'executable': 'tunelens', 'command': '%e lsp --stdio',
  \ 'project_root': {buffer -> expand('#' . buffer . ':p:h')},
  \ 'initialization_options': {'isVim': v:true},
  \})
endfor
