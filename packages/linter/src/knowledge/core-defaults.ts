import { isInEra, splitWords, type Release } from '@bblint/parser';

/** Recipes of OE-Core that layers often append to, and whose PACKAGECONFIG is a `??=` with options in it. */
const WEAK_PACKAGECONFIG: ReadonlySet<string> = new Set(
  splitWords(`
    alsa-plugins alsa-tools alsa-utils bluez5 cairo connman cups ffmpeg glib-networking gtk+3 inetutils libepoxy libpcap
    libsdl2 libsndfile1 libva mpg123 nfs-utils openssh pango pulseaudio qemu-system-native rng-tools rpcbind socat
    systemd vim vulkan-loader vulkan-tools waffle webkitgtk weston xserver-xorg
  `),
);

/** The same, where the default was once a plain value. */
const WEAK_SINCE_DUNFELL: ReadonlySet<string> = new Set(
  splitWords(`
    avahi boost curl dbus freetype glib-2.0 gnupg gnutls gstreamer1.0 gstreamer1.0-plugins-bad gstreamer1.0-plugins-base
    gstreamer1.0-plugins-good gstreamer1.0-plugins-ugly iproute2 libdrm lighttpd mtd-utils ofono perf psplash qemu rsync
    u-boot wayland
  `),
);

/** What is known of a recipe's weak defaults when OE-Core is not at hand. */
export function hasWeakDefaultInCore(recipe: string, variable: string, release: Release): boolean {
  if (variable !== 'PACKAGECONFIG') return false;
  return WEAK_PACKAGECONFIG.has(recipe) || (WEAK_SINCE_DUNFELL.has(recipe) && isInEra(release, ['dunfell']));
}
