package shop;

import dev.cmjoin.annotations.CmcqRepository;

/** Suppresses the warning of a query that it inherits. */
@SuppressWarnings("cmjoin:cross-product")
@CmcqRepository
interface Almanac extends Combinations {}
