" Vim syntax for KMC, the macro language of the eDIP displays. See kmc(5).
if exists('b:current_syntax')
  finish
endif

syntax case ignore

syntax keyword kmcInclude Include Path
syntax keyword kmcObject String Font WinFont Pattern Border Button Picture Animation Instrument
syntax keyword kmcObject Dial Raw Bytes
syntax keyword kmcSetting Destination CodeTable AutoScan USB RS485ADR Verify Simulation Layout Memory
syntax keyword kmcSetting AutoCodeTable
syntax keyword kmcSetting MaxSize MaxColorDepth Dithering MakeTransparent RemoveBorder
syntax keyword kmcSetting AlphaThreshold Background SmoothFont DoGamma DoRLE Compress
syntax keyword kmcSetting LogFontWidth ExportOverview ExportWinFont ExportMacro

syntax match kmcSetting /^\s*COM\d\+\>/
syntax match kmcModel /^\s*eDIP\w\+\(-\w\)\=/
syntax match kmcMacro /^\s*\w*Ma\(c\|k\)ro\>\ze\s*\([^= \t]\|$\)/
syntax match kmcFunction /\<\h\w*\ze(/
syntax match kmcNumber /\<\d\+\>\|\$\x\+\|%[01]\+\|{[0-9a-f ]*}/
syntax match kmcCommand /#\s*[a-z@][a-z@+]\=/
syntax match kmcStringConstant /!\h[^!]*!/
syntax match kmcFile /<[^<>=]\+>/
syntax region kmcString start=/"/ end=/"/ oneline
syntax region kmcString start=/'/ end=/'/ oneline
syntax match kmcComment /;.*/ contains=@Spell

highlight default link kmcInclude Include
highlight default link kmcObject Type
highlight default link kmcSetting PreProc
highlight default link kmcModel PreProc
highlight default link kmcMacro Label
highlight default link kmcFunction Function
highlight default link kmcNumber Number
highlight default link kmcCommand Special
highlight default link kmcStringConstant Identifier
highlight default link kmcFile String
highlight default link kmcString String
highlight default link kmcComment Comment

let b:current_syntax = 'kmc'
