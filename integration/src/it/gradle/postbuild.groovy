def script = new File(basedir, 'build.gradle.kts')
script.text = script.text
    .replace('// README', kotlinIn('README.md'))
    .replace('// docs/processor.md', kotlinIn('docs/processor.md'))

try {
  assert gradle('run').contains('All answers are right')
  def whole = generated('ShopImpl').text

  // An edit generates again only what depends on it, and a declaration on a record counts.
  def written = generated('ShopImpl').lastModified()
  def undeclared = generated('AtlasImpl').text
  edit('java/shop/Road.java') { it.replace('long from', '@dev.cmjoin.annotations.Key long from') }
  increment()
  assert generated('ShopImpl').lastModified() == written
  assert generated('AtlasImpl').text != undeclared

  // The queries that Shop inherits now come from a class file.
  edit('java/shop/Shop.java') { it + '// edited\n' }
  increment()
  assert generated('ShopImpl').lastModified() != written
  assert generated('ShopImpl').text == whole

  def unswapped = generated('AlmanacImpl').text
  edit('../../library/src/main/java/library/Fares.java') { it.replace('long from, long to);', 'long to, long from);') }
  assert gradle(':classes').contains('BUILD SUCCESSFUL')
  assert unswapped.contains('hasFare(long from, long to)')
  assert generated('AlmanacImpl').text.contains('hasFare(long to, long from)')

  edit('resources/towns.json') { it.replace('name', 'names') }
  assert gradle(':classes').contains('[cmjoin:unknown-step]')
  edit('resources/towns.json') { it.replace('names', 'name') }

  // Beside an aggregating processor, the repositories themselves come from class files, time after time.
  assert gradle(':classes', '-Pcensus').contains('BUILD SUCCESSFUL')
  def atlas = generated('AtlasImpl').text
  2.times {
    edit('java/shop/Main.java') { it + '// edited\n' }
    increment('-Pcensus')
    assert generated('AtlasImpl').text == atlas
  }
  edit('java/shop/Atlas.java') { it.replaceAll(/@SuppressWarnings.*/, '') }
  assert gradle(':classes', '-Pcensus').contains('[cmjoin:cross-product]')

  assert new File(basedir, 'src/main/java/shop/Atlas.java').delete()
  assert gradle('run', '-Pcensus').contains('All answers are right')
  ['classes', 'generated'].each { folder ->
    new File(basedir, "build/$folder").eachFileRecurse { assert !it.name.contains('Atlas') }
  }
} finally {
  gradle('--stop')
}
true

String kotlinIn(String page) {
  (new File(rootPath, page).getText('UTF-8') =~ /(?s)```kotlin\n(.*?)```/).collect { it[1] }.join()
}

File generated(String name) {
  new File(basedir, "build/generated/sources/annotationProcessor/java/main/shop/${name}.java")
}

void edit(String path, Closure<String> change) {
  def file = new File(basedir, "src/main/$path")
  file.text = change(file.text)
}

void increment(String... arguments) {
  def output = gradle(':classes', '--info', *arguments)
  assert output.contains('BUILD SUCCESSFUL') && output.contains('Incremental compilation of')
}

/** With a home of its own, so that --stop ends no other daemon. */
String gradle(String... arguments) {
  def command = ['gradle', '--offline', "--gradle-user-home=$basedir/home", "-Dmaven.repo.local=$localRepositoryPath",
      "-PcmjoinVersion=$cmjoinVersion", *arguments]
  def output = new ProcessBuilder(command*.toString()).directory(basedir).redirectErrorStream(true).start().text
  println output
  output
}
