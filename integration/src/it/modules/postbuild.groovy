import java.lang.module.ModuleFinder

def log = new File(basedir, 'build.log').text
assert log.contains('shop requires dev.cmjoin.runtime')
assert !log.contains('java.compiler')

def exports = { String artifact ->
  def jar = new File(localRepositoryPath, "dev/cmjoin/$artifact/$cmjoinVersion/$artifact-${cmjoinVersion}.jar")
  ModuleFinder.of(jar.toPath()).findAll().first().descriptor().exports()*.source().sort()
}
assert exports('cmjoin-annotations') == ['dev.cmjoin.annotations']
assert exports('cmjoin-runtime') ==
    ['', '.format', '.function', '.index', '.index.trie', '.join', '.join.aggregate', '.join.choice', '.join.table', '.join.view', '.join.worker', '.load', '.value'].collect { 'dev.cmjoin.runtime' + it }
