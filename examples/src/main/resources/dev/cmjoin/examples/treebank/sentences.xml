<?xml version="1.0" encoding="UTF-8"?>
<corpus>
  <S id="s1">
    <NP><DT>The</DT><NN>cat</NN></NP>
    <VP><VBD>chased</VBD><NP><DT>a</DT><NN>moth</NN></NP></VP>
  </S>
  <S id="s2">
    <NP><DT>The</DT><NN>baker</NN></NP>
    <VP>
      <VBD>said</VBD>
      <S id="s2.1">
        <NP><DT>the</DT><NN>oven</NN></NP>
        <VP><VBD>burned</VBD><NP><DT>the</DT><NN>bread</NN></NP></VP>
      </S>
    </VP>
  </S>
  <S id="s3">
    <NP><DT>A</DT><NN>pilot</NN></NP>
    <VP><VBD>drank</VBD><NP><JJ>cold</JJ><NN>tea</NN></NP></VP>
  </S>
</corpus>
