package dev.cmjoin.benchmarks.data;

import java.nio.file.Path;
import java.util.SplittableRandom;

/** Where a data set is written, how large, and from which seed. */
public record Generation(Path folder, double scale, long seed) {
  /** A count at this scale, never less than one. */
  public int scaled(int atScaleOne) {
    return Math.toIntExact(Math.max(1, Math.round(atScaleOne * scale)));
  }

  /** A new source of the same random numbers. */
  public SplittableRandom random() {
    return new SplittableRandom(seed);
  }

  /** Starts a text file. */
  public Output file(String name) {
    return new Output(folder.resolve(name));
  }

  /** Starts a CSV file. */
  public Output csv(String name, String header) {
    return file(name).add(header).add("\n");
  }
}
