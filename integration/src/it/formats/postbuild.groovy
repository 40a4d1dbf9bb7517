import java.lang.module.ModuleFinder
import java.util.zip.ZipFile

def log = new File(basedir, 'build.log').text
assert log.contains('Read in the unnamed module') && log.contains('Read in the module shop')
assert !log.contains('SLF4J')

def jars = new File(basedir, 'target/dependency').listFiles()
assert !jars.any { it.name =~ /^(hadoop|parquet|slf4j)/ }

['parquet', 'excel'].each { format ->
  def jar = jars.find { it.name.startsWith("cmjoin-$format") }
  assert ModuleFinder.of(jar.toPath()).findAll().first().descriptor().exports()*.source() == ['dev.cmjoin.' + format]
  new ZipFile(jar).withCloseable { zip ->
    assert zip.entries().toList()*.name.findAll { it.endsWith('.class') && !it.startsWith("dev/cmjoin/$format/") } == ['module-info.class']
  }
}
true
