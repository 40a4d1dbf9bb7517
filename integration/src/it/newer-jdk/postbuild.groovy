def log = new File(basedir, 'build.log').text
assert log =~ /cannot find symbol\s+.*symbol:\s+variable ShopImpl/
assert (log =~ /All answers are right on Java (\d+)/)[0][1] as int >= 23
