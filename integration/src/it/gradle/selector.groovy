def found = System.getenv('PATH').split(File.pathSeparator).any { new File(it, 'gradle').canExecute() }
if (!found) {
  println 'There is no gradle on the PATH.'
}
found
