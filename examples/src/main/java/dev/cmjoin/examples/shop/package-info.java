/** A shop whose customers are in CSV, whose orders are in JSON and whose catalogue is in XML. */
@NullMarked
package dev.cmjoin.examples.shop;

import org.jspecify.annotations.NullMarked;
