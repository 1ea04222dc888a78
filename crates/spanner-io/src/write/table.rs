//! CSV.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Listing;

pub(super) fn write(listing: &Listing, out: &mut dyn Write) -> io::Result<()> {
    write_rows(listing, csv::WriterBuilder::new().buffer_capacity(1 << 16).from_writer(out))
        .map_err(|error| {
            // The caller must be able to tell a closed pipe.
            match error.into_kind() {
                csv::ErrorKind::Io(error) => error,
                other => io::Error::other(format!("{other:?}")),
            }
        })
}

fn write_rows(listing: &Listing, mut csv: csv::Writer<&mut dyn Write>) -> csv::Result<()> {
    let labels = listing.sites.labels();
    let header = ["source", "target", "length", listing.class_name, "source_label", "target_label"];
    csv.write_record(&header[..if labels.is_some() { 6 } else { 4 }])?;
    let (mut integer, mut float, mut row) =
        (itoa::Buffer::new(), zmij::Buffer::new(), csv::ByteRecord::new());
    for link in listing.links {
        row.clear();
        row.push_field(integer.format(link.source).as_bytes());
        row.push_field(integer.format(link.target).as_bytes());
        row.push_field(float.format(link.length).as_bytes());
        row.push_field(link.class.as_bytes());
        if let Some(labels) = labels {
            row.push_field(inert(&labels[link.source]).as_bytes());
            row.push_field(inert(&labels[link.target]).as_bytes());
        }
        csv.write_byte_record(&row)?;
    }
    Ok(csv.flush()?)
}

/// A spreadsheet runs a cell that starts like a formula, quoted or not. An apostrophe stops that.
fn inert(label: &str) -> Cow<'_, str> {
    let is_formula =
        label.starts_with(['\t', '\r']) || label.trim_start().starts_with(['=', '+', '-', '@']);
    let is_negative_number =
        label.starts_with('-') && label.parse::<f64>().is_ok_and(f64::is_finite);
    if is_formula && !is_negative_number { format!("'{label}").into() } else { label.into() }
}
