//! Tables with an arc in each row, tables of nodes and matrices: CSV, TSV, plain edge lists and
//! workbooks.

mod archive;
mod arcs;
mod dictionary;
mod directive;
mod heading;
mod layout;
mod matrix;
mod nodes;
mod parts;
mod plain;
mod remark;
mod row;
mod split;
mod text;
mod units;
mod workbook;
mod write;

pub(super) use parts::Shape;
pub(super) use text::{read as read_text, read_nodes as read_node_text};
pub(super) use workbook::{read as read_workbook, read_nodes as read_node_workbook};
pub(crate) use write::to_csv;
