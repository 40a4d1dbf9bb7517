// Error Prone needs the compiler's packages opened.
new File(basedir, '.mvn').mkdir()
new File(basedir, '.mvn/jvm.config').text = new File(rootPath, '.mvn/jvm.config').text
true
