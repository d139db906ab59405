//! The claims that flags add to each instance.

use super::arguments::Claims;
use crate::io::{self, Document, Request};
use crate::model::Source;
use crate::verify::Settings;

impl Claims {
    pub fn is_empty(&self) -> bool {
        self.algorithm.is_empty()
            && self.packing.is_none()
            && self.command.is_none()
            && self.expect.is_none()
    }

    /// Also confirms the algorithms' names, once for the whole batch.
    pub fn settings(&self) -> Result<Settings, String> {
        self.algorithm.iter().try_for_each(|name| self.tuning.invoke(name).map(drop))?;
        if self.label.is_some() && self.packing.is_none() && self.command.is_none() {
            return Err("--label names a packing or a program: add --packing or --command".into());
        }
        Ok(Settings {
            snap: self.snap.clone(),
            program_time_limit: self.command_time_limit,
            ..Settings::default()
        })
    }

    pub fn add_to(&self, document: &mut Document) -> Result<(), String> {
        let request = |source| Request { expect: self.expect.clone(), ..Request::about(source) };
        let mut added = Vec::new();
        for name in &self.algorithm {
            added.push(request(Source::Algorithm(self.tuning.invoke(name)?)));
        }
        if let Some(path) = &self.packing {
            let packing = io::read_packing(path, &document.instance, &document.names)
                .map_err(|error| error.to_string())?;
            added.push(Request {
                packing: Some(packing),
                name: self.label.clone(),
                ..request(Source::Given)
            });
        }
        if let Some(command) = &self.command {
            // Not the command's own text, so that a baseline still matches when that changes.
            let name = Some(self.label.clone().unwrap_or_else(|| "command".into()));
            added.push(Request { program: Some(command.clone()), name, ..request(Source::Given) });
        }
        if added.is_empty() && self.expect.is_some() {
            added.push(request(Source::Instance));
        }
        document.requests.extend(added);
        Ok(())
    }
}
