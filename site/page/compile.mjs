// Compiles Python to bytecode with the Pyodide that is to run it, since no other Python can.
// node compile.mjs PYODIDE_FOLDER SOURCES.zip OUTPUT.zip

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, sources, output] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")));
// Without the columns of each instruction, the bytecode is smaller.
const python = await loadPyodide({ indexURL: folder, env: { PYTHONNODEBUGRANGES: "1" } });
python.FS.writeFile("/sources.zip", readFileSync(sources));
python.runPython(`
import marshal
from importlib.util import MAGIC_NUMBER
from zipfile import ZipFile, ZipInfo

# The flags say that the file is never compared with a source (PEP 552).
HEADER = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)

with ZipFile("/sources.zip") as sources, ZipFile("/compiled.zip", "w") as compiled:
    for name in sources.namelist():
        content = sources.read(name)
        if name.endswith(".py"):
            # Level 2 drops docstrings and assertions. Pyodide reads its own docstrings.
            keeps_all = name.startswith(("filelint/", "pyodide/", "_pyodide/"))
            code = compile(content, name, "exec", dont_inherit=True, optimize=0 if keeps_all else 2)
            name, content = name + "c", HEADER + marshal.dumps(code)
        compiled.writestr(ZipInfo(name), content)
`);
writeFileSync(output, python.FS.readFile("/compiled.zip"));
