package dev.cmjoin.runtime.read.xml;

import com.ctc.wstx.dtd.DTDAttribute;
import com.ctc.wstx.dtd.DTDElement;
import com.ctc.wstx.dtd.DTDSubset;
import com.ctc.wstx.ent.EntityDecl;
import dev.cmjoin.runtime.read.tree.CachedName;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * What a scanner has to know of a DTD that Woodstox has read.
 *
 * @param entities the text of those that hold no markup, references or line ends
 * @param tokenized the local names of the attributes whose blanks a parser would collapse
 */
record Doctype(Map<String, String> entities, Set<String> tokenized) {
  static final Doctype NONE = new Doctype(Map.of(), Set.of());

  private static final Pattern ASCII = Pattern.compile("\\p{ASCII}*+");
  private static final Pattern PLAIN = Pattern.compile("[^<>&\\]\\x00-\\x1F]*+");

  /** Gives null if the DTD adds attributes to the document. */
  static @Nullable Doctype of(DTDSubset dtd) {
    Map<String, String> entities = new HashMap<>();
    for (EntityDecl entity : dtd.getGeneralEntityList()) {
      String text = entity.getReplacementText();
      if (text != null
          && PLAIN.matcher(text).matches()
          && ASCII.matcher(entity.getName()).matches()) {
        entities.put(entity.getName(), text);
      }
    }
    Set<String> tokenized = new HashSet<>();
    for (DTDElement element : valuesOf(dtd.getElementMap())) {
      if (element.hasNsDefaults()) {
        return null;
      }
      for (DTDAttribute attribute : valuesOf(element.getAttributes())) {
        if (attribute.hasDefaultValue()) {
          return null;
        } else if (attribute.getValueType() != DTDAttribute.TYPE_CDATA) {
          tokenized.add(attribute.getName().getLocalName());
        }
      }
    }
    return new Doctype(entities, tokenized);
  }

  private static <T> Collection<T> valuesOf(@Nullable Map<?, T> map) {
    return map == null ? List.of() : map.values();
  }

  /** Whether a parser collapses the blanks of an attribute. {@code xml:id} needs no declaration. */
  boolean isTokenized(CachedName attribute) {
    return tokenized.contains(attribute.local)
        || (attribute.prefix.equals(XMLConstants.XML_NS_PREFIX) && attribute.local.equals("id"));
  }

  /** Whether an attribute has this value whatever its type. */
  boolean leaves(CachedName attribute, char[] value, int length) {
    if (isTokenized(attribute)) {
      for (int i = 0; i < length; i++) {
        if (value[i] <= ' '
            && (value[i] < ' ' || i == 0 || i == length - 1 || value[i + 1] <= ' ')) {
          return false;
        }
      }
    }
    return true;
  }
}
