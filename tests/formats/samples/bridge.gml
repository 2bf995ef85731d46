Creator "a tool [v1]"
# a comment with a " and a [
graph
[
  label "Bridge"
  Source "a survey"
  node [ id 1 label "Z&uuml;rich &amp; AT&T" Longitude 0 Latitude 0 ]
  node [ id 2 label "Twin" Longitude 0.0 Latitude 1.0 ]
  node [ label "Twin" id 3 Longitude 1.0 Latitude 0 ]
  edge [ source 1 target 2 probability 0.95 cost 2 ]
  edge [ cost 4 probability 0.9 target 3 source 1 graphics [ Line [ point [ x 1 y 2 ] ] ] ]
  edge [ source 2 target 3 probability 8.5E-1 cost 6 Source "a map" ]
  edge [ source 2 target 4 probability "0,8" cost 7 ]
  edge [ source 3 target 4 probability 0.75 cost 10 ]
  node [ id 4 label "K&#246;ln" Longitude 1 Latitude 1 graphics [ x 5.0 y -2 ] ]
]
