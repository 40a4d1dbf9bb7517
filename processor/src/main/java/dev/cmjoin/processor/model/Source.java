package dev.cmjoin.processor.model;

/** A method that stands for data. */
public sealed interface Source permits TableSource, TreeSource {
  String name();
}
