//! The `draw` command.

use super::arguments::{Draw, Format};
use super::{Console, Outcome, inputs, verify};
use crate::check::{Budget, check_certificate};
use crate::io::{self, files};
use crate::model::Certificate;
use crate::report::{self, Status};
use crate::verify::Settings;

pub fn run(arguments: &Draw, console: &Console) -> Outcome {
    let path = &arguments.file;
    let in_file = |error: io::InputError| error.in_file(path).to_string();
    let text = files::read_text(path).map_err(in_file)?;
    if io::certificate::is_certificate(&text) {
        if !arguments.claims.is_empty() {
            return Err(
                "a certificate is drawn as it stands: to add a claim, draw the instance".into()
            );
        }
        let certificate = io::certificate::parse(&text, files::folder_of(path)).map_err(in_file)?;
        // A picture that says "optimum" is a statement too.
        if let Err(rejection) = check_certificate(&certificate, &mut Budget::default()) {
            console.error(&format!("{}: the certificate is invalid: {rejection}", path.display()));
            return Ok(Status::Failure);
        }
        let stem = inputs::stem_of(path);
        return output(
            &certificate,
            stem.strip_suffix(".cert").unwrap_or(&stem),
            arguments,
            console,
        )
        .map(|()| Status::Success);
    }
    let documents = io::parse_instances(path, &text, &arguments.shape.hints()).map_err(in_file)?;
    if documents.len() > 1 && arguments.out.is_none() {
        return Err(format!(
            "{}: it holds {} instances, so add --out DIR",
            path.display(),
            documents.len()
        ));
    }
    console.catch_interrupts();
    let settings = Settings {
        time_limit: arguments.time_limit,
        wants_optimum: true,
        cancel: console.cancel.clone(),
        ..arguments.claims.settings()?
    };
    for (mut document, _, stem) in verify::parts(documents, &inputs::stem_of(path)) {
        arguments.claims.add_to(&mut document)?;
        let outcome = crate::verify::decide(document, &settings, None, &|_, _| ())
            .map_err(|cause| format!("{}: {cause}", path.display()))?;
        let entry = report::Entry::new(path, report::Result::Decided(outcome.row.into()));
        report::table::explanations(&entry)
            .iter()
            .for_each(|text| console.remark(&format!("{}: {text}", path.display())));
        output(&outcome.certificate, &stem, arguments, console)?;
    }
    Ok(Status::Success)
}

fn output(
    certificate: &Certificate,
    stem: &str,
    arguments: &Draw,
    console: &Console,
) -> Result<(), String> {
    let picture = report::picture::of_certificate(certificate);
    let (extension, text) = match arguments.format {
        Format::Svg => ("svg", picture.to_svg()),
        Format::Tikz => ("tex", picture.to_tikz()),
    };
    let written = arguments.out.as_ref().map(|folder| folder.join(format!("{stem}.{extension}")));
    if let Some(path) = &written {
        files::write_atomically(path, |out| out.write_all(text.as_bytes()))
            .map_err(|error| error.to_string())?;
    }
    let file = arguments.file.display().to_string();
    match (written, arguments.json) {
        (Some(path), true) => console
            .print_json(&serde_json::json!({"file": file, "picture": path.display().to_string()})),
        (None, true) => console.print_json(&serde_json::json!({"file": file, "text": text})),
        (Some(path), false) => console.print(&format!("{}\n", path.display())),
        (None, false) => console.print(&text),
    }
    Ok(())
}
