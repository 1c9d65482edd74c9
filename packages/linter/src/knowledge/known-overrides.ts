import { splitWords } from '@bblint/parser';

/** No variable's own name ends in one of these. */
const UNMISTAKABLE = splitWords(`
  class-cross class-cross-canadian class-crosssdk class-devupstream class-native class-nativesdk class-target
  forcevariable libc-baremetal libc-glibc libc-klibc libc-musl libc-newlib libc-picolibc libc-uclibc runtime-gnu
  runtime-llvm toolchain-clang toolchain-gcc virtclass-cross virtclass-native virtclass-nativesdk
`);

const PLATFORMS = splitWords(`
  aarch64 aarch64_be allarch arc arm armeb armv4 armv5 armv6 armv6m armv7a armv7em armv7m armv7r armv7ve armv8a armv8r
  armv9a i586 i686 loongarch64 m68k microblaze microblazeeb microblazeel mips mips16e mips64 mips64el mips64eln32
  mips64n32 mipsarch mipsarchn32 mipsarchn32eb mipsarchn32el mipsarchn64 mipsarchn64eb mipsarchn64el mipsarcho32
  mipsarcho32eb mipsarcho32el mipsarchr6 mipsel mipsisa32r6 mipsisa32r6el mipsisa64r6 mipsisa64r6el nios2 powerpc
  powerpc64 powerpc64le riscv32 riscv64 s390 sh3 sh4 sparc sparc64 x86 x86-64 x86-x32

  darwin linux linux-gnu linux-gnu_ilp32 linux-gnueabi linux-gnun32 linux-gnuspe linux-gnux32 linux-musl linux-musleabi
  linux-muslx32 linux-uclibc linux-uclibceabi mingw32 sdkmingw32

  beaglebone-yocto genericarm64 genericx86 genericx86-64 qemuall qemuarm qemuarm64 qemuarmv5 qemuloongarch64 qemumips
  qemumips64 qemuppc qemuppc64 qemuriscv32 qemuriscv64 qemux86 qemux86-64 rpi

  linuxstdbase nodistro poky poky-altcfg poky-bleeding poky-tiny
`);

/** Overrides that are made from the name of a recipe, a task, a tune, a layer, a feature or a variant. */
const FAMILY = /^(?:pn|task|tune|layer|df|virtclass-(?:multilib|mcextend))-./;

const UNMISTAKABLE_SET: ReadonlySet<string> = new Set(UNMISTAKABLE);

/** The overrides of OE-Core and Poky in some release, without the families. */
export const KNOWN_OVERRIDES: ReadonlySet<string> = new Set([...UNMISTAKABLE, ...PLATFORMS]);

export function isKnownOverride(name: string): boolean {
  return KNOWN_OVERRIDES.has(name) || FAMILY.test(name);
}

/** Whether a word is an override wherever it stands. `arm` is not: `FLAGS_arm` may be a variable of its own. */
export function isUnmistakableOverride(name: string): boolean {
  return UNMISTAKABLE_SET.has(name) || FAMILY.test(name);
}
