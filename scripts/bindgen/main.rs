//! `tollens-bindgen FILE.wasm FOLDER [--keep-names]` does what `wasm-bindgen --target web` does, without the
//! many dependencies of that program.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [input, folder, flags @ ..] = &arguments[..] else {
        return Err("usage: tollens-bindgen FILE.wasm FOLDER [--keep-names]".into());
    };
    let keeps_names = flags.iter().any(|flag| flag == "--keep-names");
    Bindgen::new()
        .input_path(input)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .demangle(keeps_names)
        .remove_name_section(!keeps_names)
        .remove_producers_section(true)
        .generate(folder)?;
    Ok(())
}
