# Each of the five faults here is deliberate.
include player.inc

DEPENDS = "glibc ncurses"
DEPENDS:append:mips = "libmad"

SRC_URI = "file://player.conf"
EXTERNALSRC = "~/src/player"

PLAYER_THEME ??= "dark"

do_install() {
    install -Dm 0644 ${UNPACKDIR}/player.conf ${D}${sysconfdir}/player.conf
    if [ "${PLAYER_THEME}" == "dark" ]; then
        echo "theme dark" >> ${D}${sysconfdir}/player.conf
    fi
}
