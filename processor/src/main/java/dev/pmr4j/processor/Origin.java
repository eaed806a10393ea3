package dev.pmr4j.processor;

import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/**
 * An annotated type or package, remembered by name because elements do not outlive their round.
 *
 * @param module its module's name; null outside a named module
 * @param name its qualified name
 * @param isPackage whether it is a package
 */
record Origin(@Nullable String module, String name, boolean isPackage) {
  static Origin of(Element element, Elements elements) {
    ModuleElement module = elements.getModuleOf(element);
    return new Origin(
        module == null || module.isUnnamed() ? null : module.getQualifiedName().toString(),
        ((QualifiedNameable) element).getQualifiedName().toString(),
        element.getKind() == ElementKind.PACKAGE);
  }

  Optional<Element> find(Elements elements) {
    ModuleElement in = module == null ? null : elements.getModuleElement(module);
    if (in == null) {
      return Optional.ofNullable(
          isPackage ? elements.getPackageElement(name) : elements.getTypeElement(name));
    }
    return Optional.ofNullable(
        isPackage ? elements.getPackageElement(in, name) : elements.getTypeElement(in, name));
  }
}
