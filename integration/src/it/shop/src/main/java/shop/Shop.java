package shop;

import dev.cmjoin.annotations.CmcqRepository;

/** Public, so that doclint checks its implementation. */
@CmcqRepository
public interface Shop extends Queries {}
