for (path in ['generated-sources/annotations/shop/ShopImpl.java', 'lint-1.jar']) {
  assert new File(basedir, "first/$path").bytes.sha256() == new File(basedir, "second/$path").bytes.sha256()
}
true
