assert new File(basedir, 'build.log').text =~ /Compiling \d+ source files with eclipse/
for (path in ['generated-sources/annotations/shop/ShopImpl.java', 'classes/META-INF/cmjoin/shop.Shop.json']) {
  assert new File(basedir, "eclipse/$path").text == new File(basedir, "javac/$path").text
}
true
