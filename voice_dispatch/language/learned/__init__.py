"""What has no shape is learned: distress, a unit that backs out, a remark that limits a report."""
