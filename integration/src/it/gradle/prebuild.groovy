new GroovyShell(binding).evaluate(new File(basedir, '../shop/copy-sources.groovy'))
