// Layers of a chosen size, to see how time grows with the input.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const LAYER_CONF = `BBPATH .= ":\${LAYERDIR}"
BBFILES += "\${LAYERDIR}/recipes-*/*/*.bb \${LAYERDIR}/recipes-*/*/*.bbappend"
BBFILE_COLLECTIONS += "made"
BBFILE_PATTERN_made = "^\${LAYERDIR}/"
BBFILE_PRIORITY_made = "6"
LAYERSERIES_COMPAT_made = "wrynose"
`;

/** Statements of each common kind, with a few faults among them. */
function section(at) {
  return `PACKAGES += "\${PN}-part${at}"
FILES:\${PN}-part${at} = "\${datadir}/part${at}"
PACKAGECONFIG[part${at}] = "--with-part${at},--without-part${at},lib${at}"
PART_${at} ??= "\${@bb.utils.contains('PACKAGECONFIG', 'part${at}', 'on', 'off', d)}"
DEPENDS += "lib${at}"
EXTRA_OECONF:append = "${at % 10 === 0 ? '' : ' '}--part${at}=\${PART_${at}}"
do_part${at}() {
    if [ "\${PART_${at}}" ${at % 10 === 5 ? '==' : '='} "on" ]; then
        install -d \${D}\${datadir}/part${at}
    fi
}
addtask part${at} after do_compile before do_install

`;
}

/** Writes a layer of `recipes` recipes, each with an include, an append and `sections` sections. */
export function writeLayer(root, recipes, sections) {
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  const body = Array.from({ length: sections }, (_, at) => section(at)).join('');
  write('conf/layer.conf', LAYER_CONF);
  write('classes/made.bbclass', 'EXTRA_OECONF = "--made"\n');
  for (let at = 0; at < recipes; at++) {
    const stem = `recipes-made/made${at}/made${at}`;
    write(`${stem}.inc`, 'LICENSE = "CLOSED"\ninherit made\n');
    write(`${stem}_1.0.bb`, `require made${at}.inc\n\n${body}`);
    write(`${stem}_%.bbappend`, 'DEPENDS:append = " more"\n');
  }
  return root;
}
