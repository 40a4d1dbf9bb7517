<catalogue>
  <product sku="A"><title>Anvil</title></product>
  <product sku="B"><title>Bolt</title></product>
</catalogue>
