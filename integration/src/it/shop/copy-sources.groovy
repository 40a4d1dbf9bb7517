// Copies the application's sources into a project that needs them among its own.
def own = new File(basedir, 'src/main/java/shop')
own.mkdirs()
new File(basedir, '../shop/src/main/java/shop').eachFile { new File(own, it.name).bytes = it.bytes }
true
