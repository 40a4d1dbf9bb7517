def run = { File directory, Object... command ->
  def process = new ProcessBuilder(command*.toString()).directory(directory).redirectErrorStream(true)
  process.environment().MAVEN_OPTS = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'
  def running = process.start()
  println running.text
  assert running.waitFor() == 0, command
}

// The origin holds the working tree as it is now, so that what is not yet committed is tested too.
def git = ['git', "--git-dir=$basedir/origin.git", "--work-tree=$rootPath", '-c', 'commit.gpgSign=false']
run(basedir, 'git', 'init', '--quiet', '--bare', 'origin.git')
run(new File(rootPath), *git, 'add', '--all')
run(new File(rootPath), *git, '-c', 'user.name=test', '-c', 'user.email=', 'commit', '--quiet', '--message=Snapshot')
run(basedir, 'git', 'clone', '--quiet', "file://$basedir/origin.git", 'clone')

assert new File(localRepositoryPath, 'dev/cmjoin').deleteDir()
run(new File(basedir, 'clone'), "$mavenHome/bin/mvn", '-B', '-q', 'install', '-P', 'release,quick', '-Dmaven.test.skip=true',
    "-Dmaven.repo.local=$localRepositoryPath", '--settings', new File(basedir, '../interpolated-settings.xml'))

def readme = new File(basedir, 'clone/README.md').getText('UTF-8')
def snippet = { String start -> (readme =~ /(?s)```\w+\n($start.*?)```/)[0][1] }
def pom = new File(basedir, 'pom.xml')
pom.text = pom.text.replaceAll(/<!-- README: (\w+) -->/) { comment, tag -> snippet("<$tag>") }

def imports = ['dev.cmjoin.annotations', 'dev.cmjoin.runtime', 'java.nio.file', 'java.util'].collect { "import ${it}.*;\n" }.join()
def (declaration, statements) = snippet('@CmcqRepository').split(/(?<=\n}\n)/, 2)
def sources = new File(basedir, 'src/main/java')
sources.mkdirs()
new File(sources, 'Shop.java').text = imports + declaration
new File(sources, 'Main.java').text = imports + "public class Main { public static void main(String[] arguments) { $statements } }"
true
