/** Choosing files, or dropping them and whole folders. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { count } from "../../ui/format.js";
import { actions, hint, name, notice } from "../../ui/parts.js";
import { useFirst } from "../../ui/table.js";
import { button, div, input, label, li, ul } from "../../ui/tags.js";

/** @typedef {{name: string, file: File}} Picked under its path in what was dropped */

/**
 * Browsers write these three as escapes in a form's file names, so the server would know the file by another.
 * @param {string} path
 * @param {File} file
 * @returns {Picked}
 */
const picked = (path, file) => ({ name: path.replace(/^\//, "").replace(/["\r\n\\]/g, "_"), file });

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Picked[]>}
 */
async function filesIn(entry) {
  if (entry.isFile) {
    const file = await new Promise((found, failed) => /** @type {FileSystemFileEntry} */ (entry).file(found, failed));
    return [picked(entry.fullPath, file)];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const all = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((found, failed) => reader.readEntries(found, failed));
    if (some.length === 0) return all;
    all.push(...(await Promise.all(some.map(filesIn))).flat());
  }
}

/** @param {DataTransfer} transfer */
async function dropped(transfer) {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.length > 0
    ? (await Promise.all(entries.map(filesIn))).flat()
    : [...transfer.files].map((file) => picked(file.name, file));
}

/** @param {{files: Picked[], setFiles: (files: Picked[]) => void}} props */
function DropZone({ files, setFiles }) {
  const [over, setOver] = useState(false);
  const [error, setError] = useState("");
  const [shown, more] = useFirst(files, 8);
  /** @param {Picked[]} added a file that is given again takes the place of its older copy */
  function add(added) {
    setError("");
    setFiles([...new Map([...files, ...added].map((each) => [each.name, each])).values()]);
  }
  /** @type {(text: string, attributes: object) => import("../../ui/tags.js").View} */
  const chooser = (text, attributes) =>
    label(
      { class: "button chooser" },
      text,
      input({
        type: "file",
        multiple: true,
        ...attributes,
        onChange({ currentTarget: field }) {
          add([...(field.files ?? [])].map((file) => picked(file.webkitRelativePath || file.name, file)));
          field.value = "";
        },
      }),
    );
  return div(
    {
      class: over ? "drop over" : "drop",
      onDragOver: () => setOver(true),
      onDragLeave: () => setOver(false),
      onDrop({ dataTransfer }) {
        setOver(false);
        if (dataTransfer)
          dropped(dataTransfer).then(add, () => setError("Some of that could not be read. Choose the files instead."));
      },
    },
    hint(
      files.length === 0
        ? "Drop files or folders here: CSV or xlsx tables, and .ulg, .bin or .tlog logs."
        : `${count(files.length, "file")}. Drop more here, or a corrected copy.`,
    ),
    actions(chooser("Choose files", {}), chooser("Choose a folder", { webkitdirectory: true })),
    error && notice("bad", error),
    files.length > 0 &&
      ul(
        { class: "chips" },
        shown.map((each) =>
          li(
            { key: each.name },
            name(each.name),
            button(
              {
                type: "button",
                "aria-label": `Take out ${each.name}`,
                onClick: () => setFiles(files.filter((other) => other !== each)),
              },
              "✕",
            ),
          ),
        ),
      ),
    more,
  );
}

/**
 * @param {Picked[]} files
 * @param {(files: Picked[]) => void} setFiles
 */
export const dropZone = (files, setFiles) => h(DropZone, { files, setFiles });
