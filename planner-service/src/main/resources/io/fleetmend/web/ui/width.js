/** Layouts that depend on the room that one element has. */
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/**
 * A reference to give to an element, and its width in pixels. While it is hidden, the last width stays.
 * @returns {[import("preact").RefObject<HTMLDivElement>, number]}
 */
export function useWidth() {
  const element = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [width, setWidth] = useState(innerWidth);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      // Drawing again from inside the observer would count as a loop of resizing.
      if (entry?.contentRect.width) requestAnimationFrame(() => setWidth(entry.contentRect.width));
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, width];
}
