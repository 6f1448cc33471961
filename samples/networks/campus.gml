# Two buildings and a data centre. Fibre fails with probability eps, the radio link with 10 eps.
graph [
  node [ id 0 label "Library" ]
  node [ id 1 label "R&amp;D [north]" ]
  node [ id 2 label "Switch" ]
  node [ id 3 label "Data centre" ]
  edge [ source 0 target 1 q "10*eps" ]
  edge [ source 0 target 2 ]
  edge [ source 1 target 2 ]
  edge [ source 1 target 3 ]
  edge [ source 2 target 3 q 1e-05 ]
]
