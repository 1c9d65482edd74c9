import { lint } from '../engine/test-layer';
import { heredocInInstall } from './heredoc-in-install';

test.each([
  ['cat > ${D}/a <<E', '', 1],
  ['cat <<E >"${D}/a"', 'chmod 0644 ${D}/b', 1],
  ['cat <<E >"${D}/a"', 'chmod 0644 ${D}/a', 0],
  ['cat >> ${D}/a <<E', '', 0],
  ['cat > ${B}/a <<E', '', 0],
])('%s, then %j', (line, after, count) => {
  expect(lint(heredocInInstall, `do_install() {\n    ${line}\ntext\nE\n    ${after}\n}\n`)).toHaveLength(count);
});
