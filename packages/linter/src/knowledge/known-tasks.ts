import { splitWords } from '@bblint/parser';

const TASKS = `
  addto_recipe_sysroot ar_configured ar_mirror ar_original ar_patched ar_recipe assemble_fitimage
  assemble_fitimage_initramfs bootdirectdisk bootimg build build_without_rm_work bundle_initramfs ccmake
  ccmake_diffconfig checklicense checkpkg checkuri checkuriall clean cleanall cleanccache cleansstate compile
  compile_kernelmodules compile_ptest_base compile_ptest_cargo config_analysis configure configure_ptest_base
  create_extlinux_config create_image_sbom_spdx create_image_spdx create_overlayfs_units create_package_spdx
  create_recipe_sbom create_recipe_spdx create_rootfs_spdx create_runtime_spdx create_spdx cve_check deploy
  deploy_archives deploy_source_date_epoch devpyshell devshell diffconfig fetch fetchall flush_pseudodb
  generate_toolchain_file go_vendor image image_complete image_qa image_wic install install_ptest_base
  install_ptest_cargo install_ptest_perl kernel_checkout kernel_configcheck kernel_configme kernel_link_images
  kernel_metadata kernel_version_sanity_check list_image_features listtasks make_scripts menuconfig package package_qa
  package_write package_write_deb package_write_ipk package_write_rpm package_write_tar packagedata patch populate_lic
  populate_lic_deploy populate_sdk populate_sdk_ext populate_sysroot prepare_recipe_sysroot pydevshell recipe_qa rm_work
  rm_work_all rootfs rootfs_wicenv rust_create_wrappers rust_gen_targets savedefconfig sdk_depends shared_workdir
  sizecheck strip symlink_kernsrc testexport testimage testsdk testsdkext transform_kernel uboot_assemble_fitimage
  uboot_generate_rsa_keys uboot_mkimage uki unpack unpack_and_patch update_crates update_modules validate_branches
  write_config write_qemuboot_conf write_wks_template
`;

/** The tasks that OE-Core's classes add in some release, each with its `do_`. */
export const KNOWN_TASKS: ReadonlySet<string> = new Set(splitWords(TASKS).map((name) => `do_${name}`));

/** Takes a name with its `do_`. Each image type and each cached task has a task of its own too. */
export function isKnownTask(name: string): boolean {
  return KNOWN_TASKS.has(name.replace(/_setscene$/, '')) || name.startsWith('do_image_');
}
