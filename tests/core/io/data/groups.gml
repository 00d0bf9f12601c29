Creator "yFiles"
# the same leaf as groups.graphml
graph [
  directed 1
  k 3
  edge [ source "-3" target 2 graphics [ Line [ point [ x 1.5 y 2 ] ] ] ]
  node [ id 1 label "top" graphics [ x 15.0 y 15.0 ] ]
  node [ id 9 label "box" isGroup 1 ]
  node [ id 2 label "a&amp;b" gid 9 root 1 graphics [ x 15.0 y 65.0 ] ]
  node [ id -3 label "R&uuml;ckseite" gid 9 graphics [ x 65.0 y 6.5e1 ] ]
  edge [ source 1 target 2 ]
]
