/** The annotations that declare a CMJoin repository and its queries. */
module dev.cmjoin.annotations {
  exports dev.cmjoin.annotations;
}
