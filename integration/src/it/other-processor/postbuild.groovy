import groovy.xml.XmlSlurper
import java.util.zip.ZipFile

def artifact = "$localRepositoryPath/dev/cmjoin/cmjoin-processor/$cmjoinVersion/cmjoin-processor-$cmjoinVersion"
new ZipFile("${artifact}.jar").withCloseable { jar ->
  def text = { jar.getInputStream(jar.getEntry(it)).text.trim() }
  assert jar.entries()*.name.findAll { it.endsWith('.class') && !it.startsWith('dev/cmjoin/') } == []
  assert text('META-INF/gradle/incremental.annotation.processors') ==
      text('META-INF/services/javax.annotation.processing.Processor') + ',isolating'
}

def dependencies = new XmlSlurper().parse(new File("${artifact}.pom")).dependencies.dependency
assert dependencies.findAll { !(it.scope.text() in ['test', 'provided']) }*.artifactId*.text() == []
