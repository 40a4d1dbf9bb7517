package dev.cmjoin.runtime;

import dev.cmjoin.runtime.load.Loader;

/** A builder as the processor would generate it, with no sources of its own. */
public final class Options extends RepositoryBuilder<Options> {
  @Override
  protected Options self() {
    return this;
  }

  public Loader loader() {
    return new Loader(settings());
  }
}
