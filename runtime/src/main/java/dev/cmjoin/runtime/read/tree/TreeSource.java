package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.path.PathTrie;
import java.util.List;

/** Where the documents of a {@link Tree} are, and how to go through them. */
public interface TreeSource extends Tree {
  /** Reads every document, and keeps what the paths reach. */
  Forest read(Request request);

  /** Whether the source may belong to a transaction or objects of the thread that builds. */
  default boolean needsCallingThread() {
    return true;
  }

  /** Whether these are all of the documents, so that a step that matches none is suspect. */
  default boolean isWhole() {
    return true;
  }

  /** What one load wants of a source. */
  record Request(SourceContext context, PathTrie trie, List<UniquePath> unique) {
    /** Makes a recorder for a parser that knows the place of each node. */
    public Recorder recorder() {
      return new Recorder(context, trie, true);
    }

    /** Joins fragments that are in document order, and checks what no single one could. */
    public Forest join(List<Fragment> fragments) {
      Forest forest = new Forest(context, fragments);
      unique.forEach(path -> path.check(context, forest));
      fragments.forEach(fragment -> fragment.conversions().report());
      return forest;
    }
  }
}
