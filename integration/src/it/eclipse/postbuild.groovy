assert new File(basedir, 'build.log').text =~ /Compiling .*with eclipse/
for (path in ['generated-sources/annotations/shop/ShopImpl.java', 'classes/META-INF/cmjoin/shop.Shop.json']) {
  assert new File(basedir, "eclipse/$path").text == new File(basedir, "javac/$path").text
}
true
