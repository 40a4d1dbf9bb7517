<?xml version="1.0" encoding="UTF-8"?>
<catalogue>
  <category name="Equipment">
    <product sku="GRD-1"><title>Burr grinder</title></product>
    <product sku="KTL-4"><title>Gooseneck kettle</title></product>
    <category name="Tableware">
      <product sku="MUG-6"><title>Stoneware mugs</title></product>
    </category>
  </category>
  <category name="Pantry">
    <product sku="BNS-2"><title>Espresso beans</title></product>
    <product sku="TEA-3"><title>Green tea</title></product>
  </category>
</catalogue>
