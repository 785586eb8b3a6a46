package main

import "github.com/spf13/cobra"

func landmarkCommand() *cobra.Command { return &cobra.Command{Use: "landmark", Hidden: true} }
