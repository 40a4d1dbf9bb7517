def lines = (new File(rootPath, 'docs/builds.md').text =~ /(?s)## Plain javac.*?```sh\n(.*?)```/)[0][1]
def run = new ProcessBuilder('sh', '-ec', lines).directory(basedir).redirectErrorStream(true).start()
def output = run.text
assert run.waitFor() == 0, output
assert output.contains('All answers are right')
