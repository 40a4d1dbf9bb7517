/** What an application writes: a {@link CmcqRepository} with sources and {@link Cmcq} queries. */
package dev.cmjoin.annotations;
