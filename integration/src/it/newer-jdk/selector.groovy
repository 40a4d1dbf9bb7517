// Finds the newest JDK from 23 on: in a variable such as JAVA_HOME_25_X64, or beside the running one.
def running = new File(System.getProperty('java.home'))
def homes = System.getenv().findAll { it.key ==~ /(JAVA|JDK).*HOME.*/ }.collect { new File(it.value) } +
    running.parentFile.listFiles().toList()

def feature = { File home ->
  def release = new File(home, 'release')
  def version = (release.file ? release.text : '') =~ /JAVA_VERSION="(\d+)/
  version.find() ? version.group(1) as int : 0
}
def newest = homes.findAll { new File(it, 'jmods').directory || new File(it, 'lib/ct.sym').file }.max(feature)
if (newest == null || feature(newest) < 23) {
  println 'No JDK from 23 on was found. Set JAVA_HOME_25 to one.'
  return false
}

// Invoker passes this file's properties to the builds.
def properties = new Properties(jdk: newest.path, 'jdk.feature': feature(newest) as String)
new File(basedir, 'test.properties').withOutputStream { properties.store(it, null) }
true
