package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.path.PathTrie;
import java.util.List;
import java.util.function.Supplier;

/** Where the documents of a {@link Tree} are, and how to go through them. */
public abstract class TreeSource implements Tree {
  /** Reads every document, and keeps what the paths reach. */
  public final Forest read(SourceContext context, PathTrie trie) {
    return new Forest(context, fragments(context, () -> new Recorder(context, trie)));
  }

  /** Whether the source may belong to a transaction or objects of the thread that builds. */
  public boolean needsCallingThread() {
    return true;
  }

  /** Fills as many recorders as suits the source, and returns them in document order. */
  protected abstract List<Fragment> fragments(SourceContext context, Supplier<Recorder> recorders);
}
