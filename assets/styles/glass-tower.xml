<style name="glass-tower"/>
