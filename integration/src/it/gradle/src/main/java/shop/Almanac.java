package shop;

import dev.cmjoin.annotations.CmcqRepository;
import library.Fares;

/** Suppresses the warning of a query that it inherits. */
@SuppressWarnings("cmjoin:cross-product")
@CmcqRepository
interface Almanac extends Combinations, Fares {}
